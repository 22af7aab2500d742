import { wordSet } from "../../model/text.js";
import { isInitial, isUnspaced, type NameForm } from "./name.js";

// What is known about names before a repository has any: rough shares of the world's authors, in a few tiers. The
// lists are model-written from general knowledge. They are folded, and need only be right to within a tier.

const COMMONEST_SYLLABIC = wordSet("wang li zhang liu chen yang huang zhao wu zhou xu kim lee park nguyen");
const SYLLABIC =
  wordSet(`an bai cai cao chan chang cheng cheung chiu cho choi chou chow chu chung cui dai deng ding dong
  du duan fan fang feng fu gao gong gu guo han hao he ho hoang hong hou hsieh hsu hu huynh hwang jang jeon jeong ji jia
  jiang jin jung kang ko kong kuo kwon lai lam lau le lei leung liang liao lim lin lo long lu luo lv ma mao meng moon ng
  oh pan peng pham phan qi qian qin qiu ren ryu seo shao shen shi shin son song su sun tan tang tao tian tran tsai tseng
  vu wan wei wen wong xia xiao xie xiong xue yan yao ye yeh yi yin yoo yoon yu yuan yun zeng zheng zhong zhu zou`);
/** Korean given names are drawn from far fewer syllables than Chinese ones. */
const KOREAN = wordSet(
  "kim lee park cho choi hwang jang jeon jeong jung kang kwon lim moon oh ryu seo shin son yoo yoon",
);
const VERY_COMMON_FAMILIES = wordSet(`smith johnson williams brown jones miller davis wilson anderson taylor martin
  garcia rodriguez martinez hernandez lopez gonzalez perez sanchez fernandez gomez silva santos oliveira pereira
  ferreira costa souza rodrigues muller mueller schmidt kumar singh sharma gupta patel khan ali ahmed ahmad das
  sato suzuki takahashi tanaka watanabe ito yamamoto nakamura kobayashi ivanov иванов иванова محمد احمد علي`);
const COMMON_FAMILIES = wordSet(`adams allen bailey baker bell bennett campbell carter clark clarke collins cook cooper
  cox davies edwards evans fisher foster graham gray green hall harris hill howard hughes jackson james kelly king lewis
  marshall mcdonald mitchell moore morgan morris murphy murray nelson obrien parker phillips price reed richardson
  roberts robertson robinson rogers ross russell ryan scott stewart sullivan thomas thompson turner walker ward watson
  white wood wright young
  alonso alvarez castillo castro chavez cruz diaz dominguez flores gutierrez jimenez mendez mendoza molina morales
  moreno munoz navarro ortega ortiz ramirez ramos reyes rivera romero ruiz suarez torres vargas vazquez
  almeida alves araujo barbosa cardoso carvalho dias fernandes gomes goncalves lima lopes marques martins melo moreira
  nascimento pinto ribeiro rocha soares sousa teixeira vieira
  bauer becker braun fischer hartmann hoffmann huber klein koch kruger lange maier mayer meier meyer neumann richter
  schafer schmid schmitt schmitz schneider schroder schulz schwarz wagner weber werner wolf zimmermann
  bernard dubois durand lefebvre leroy moreau petit richard robert simon bianchi colombo esposito ferrari ricci romano
  rossi russo bakker berg jansen janssen jong visser vries
  andersen andersson eriksson hansen jensen johansson karlsson larsen larsson nielsen nilsson olsen pedersen
  horvath kovacs kowalski nagy novak nowak popov petrov kuznetsov smirnov ivanova кузнецов петров попов смирнов
  cohen levy celik demir kaya ozturk sahin yildiz yilmaz
  abdullah hassan hossain hussain hussein ibrahim islam mohamed mohammadi mohammed rahman حسن حسين
  agarwal banerjee chatterjee ghosh jain joshi mehta mishra mukherjee pandey prasad rao reddy roy shah srivastava verma
  yadav abe hayashi inoue kato kimura matsumoto mori saito sasaki shimizu yamada yamaguchi yoshida`);
const COMMONEST_GIVEN = wordSet(
  "ana david james john jose maria michael mohamed mohammad muhammad peter robert thomas",
);
const COMMON_GIVEN = wordSet(`adam alan alex alexander andrew anthony ben benjamin bill bob brian charles chris
  christopher daniel dave david edward eric frank gary george ian jack james jason jeffrey jim joe john jonathan joseph
  kenneth kevin mark martin matthew michael mike nicholas patrick paul peter philip richard robert ryan samuel scott
  simon stephen steve steven thomas tim timothy tom william
  alice amy ann anna anne barbara carol catherine christine elizabeth emily emma helen jane jennifer jessica julia julie
  karen kate laura linda lisa margaret mary michelle nancy patricia rachel rebecca sandra sara sarah susan
  alberto alejandro ana andre antonio carlos carmen cristina eduardo fernando francisco isabel javier joana joao jorge
  jose juan luis manuel maria marta miguel pablo paulo pedro rafael ricardo rui sergio
  andreas bernd christian christoph florian hans jan jens johannes jurgen klaus markus matthias sebastian stefan tobias
  wolfgang claudia katharina sabine alessandro andrea francesco giovanni giuseppe luca marco paolo roberto stefano
  francois jean marie michel nicolas philippe pierre anders erik henrik johan lars
  alexey andrey dmitry elena igor irina ivan olga sergey vladimir александр алексей андрей владимир елена иван ольга сергей
  abdul ahmad ahmed ali fatima hassan mehmet mohamed mohammad mohammed muhammad mustafa محمد احمد علي
  ajay amit anil arun ashok deepak manoj rahul raj rajesh rakesh ramesh ravi sandeep sanjay sunil suresh vijay
  akira hiroshi kenji makoto satoshi takashi takeshi yuki`);
/** The commonest family names in Chinese characters and Hangul. */
const COMMON_UNSPACED = /^[王李张張刘劉陈陳杨楊黄黃赵趙吴吳周徐孙孫马馬朱胡郭何林高김이박최정강조윤장임]/;
/** A given name of one syllable, as Chinese and Korean ones are romanised. */
const ONE_SYLLABLE = /^[^aeiou]{0,3}[aeiou]{1,3}(?:ng|[nklm])?$/;

const INITIAL_SHARE = 0.08;
const FURTHER_NAME_SHARE = 0.1;

/** Chinese, Korean and Vietnamese given names are syllables that belong together, and not a first and a middle name. */
export function hasSyllabicGivenNames(family: readonly string[]): boolean {
  const [word = ""] = family;
  return family.length === 1 && (COMMONEST_SYLLABIC.has(word) || SYLLABIC.has(word));
}

/** The share of authors who have this family name. */
export function familyShare(family: readonly string[]): number {
  return family.reduce((share, word, at) => share * (at === 0 ? 1 : 10) * familyWordShare(word), 1);
}

/** The share of those with its family name who have a name's first given name, or its initial. */
export function firstNameShare({ family, given }: NameForm): number {
  const [first] = given;
  if (first === undefined) return wholeNameShare(family.join(""));
  if (isInitial(first)) return INITIAL_SHARE;
  if (!hasSyllabicGivenNames(family))
    return COMMONEST_GIVEN.has(first) ? 0.025 : COMMON_GIVEN.has(first) ? 0.01 : 0.0005;
  if (ONE_SYLLABLE.test(given.filter((word) => !isInitial(word)).join(""))) return 0.01;
  return COMMON_GIVEN.has(first) || KOREAN.has(family.join("")) ? 0.002 : 0.0003;
}

/** By how much the names after the first narrow it down. */
export function furtherNamesShare({ family, given }: NameForm): number {
  const further = given.slice(1);
  return FURTHER_NAME_SHARE ** (hasSyllabicGivenNames(family) ? further.filter(isInitial) : further).length;
}

function familyWordShare(word: string): number {
  if (COMMONEST_SYLLABIC.has(word)) return 0.02;
  if (SYLLABIC.has(word)) return 0.004;
  if (VERY_COMMON_FAMILIES.has(word)) return 0.003;
  if (COMMON_FAMILIES.has(word)) return 0.0006;
  return isUnspaced(word) && COMMON_UNSPACED.test(word) ? 0.02 : 0.00002;
}

function wholeNameShare(word: string): number {
  if (isUnspaced(word)) return word.length <= 2 ? 0.01 : word.length === 3 ? 0.001 : 0.0001;
  return COMMON_GIVEN.has(word) || familyWordShare(word) > 0.0001 || word.length <= 3 ? 1 : 0.01;
}
